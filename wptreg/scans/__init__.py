"""Reading what analysers and receivers export: scans in `reader`, transducer tables in `corrections`."""
