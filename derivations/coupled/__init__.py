"""The coupled-line model: its premises, its closed form, and what follows from it."""
