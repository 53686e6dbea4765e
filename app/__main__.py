from scantling.cli import main

main()
