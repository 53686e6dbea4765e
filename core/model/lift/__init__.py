"""The parts of a lift, and steel members and joints."""
