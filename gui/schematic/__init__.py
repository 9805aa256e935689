"""The station as a signal-box panel: tables to topology, to layout, to scene, to paint."""
