"""Judging scans against a device's limits. `judging.check` does it all, from the `request`s or a `campaign`."""
