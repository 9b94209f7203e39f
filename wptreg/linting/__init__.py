"""Proofs that a rulebook is sound, and the devices that show where it is not."""
