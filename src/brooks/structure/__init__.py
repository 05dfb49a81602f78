"""What a graph is made of: adjacency arrays for the algorithms, and labels for the user."""
