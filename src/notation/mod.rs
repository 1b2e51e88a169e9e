//! Text to algebra and back.
