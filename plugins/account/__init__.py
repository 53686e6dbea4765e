"""The runner's account of a run: what was read, what was judged, and what rests on a doubt."""
