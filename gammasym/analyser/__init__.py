"""What an antenna analyser gives: its files, its sweeps, and the cable it reads through."""
