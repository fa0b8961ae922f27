"""What the measures in bench/ and tools/bench share."""
