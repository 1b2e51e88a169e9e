//! Runs bsato beside the installed peers.

fn main() {}
