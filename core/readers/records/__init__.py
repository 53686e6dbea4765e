"""Time records into channels. numpy and scipy are imported only when there is one to read."""
