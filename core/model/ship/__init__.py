"""The parts of a ship and its propulsion plant."""
