"""The cloud panel: transport, edge settings and strip chart."""
