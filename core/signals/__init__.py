"""What an analyser does with samples: their true peak, their level and their spectrum. No files, and no limits."""
