"""Starting atheris on a target."""

import sys

import atheris


def fuzz(one_input, folder, seeds, options, words=(), **more):
    """`folder` takes the corpus, and any input that fails."""
    (folder / "corpus").mkdir()
    for n, seed in enumerate(seeds):
        (folder / "corpus" / str(n)).write_bytes(seed)
    usual = [f"-artifact_prefix={folder}/", "-timeout=20", "-print_final_stats=1"]
    if words:
        escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in words)
        (folder / "words").write_text("".join(f'"{word}"\n' for word in escaped))
        usual.append(f"-dict={folder}/words")
    atheris.Setup([sys.argv[0], str(folder / "corpus"), *usual, *options], one_input, **more)
    atheris.Fuzz()
