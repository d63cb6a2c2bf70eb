"""The hand methods: `pile` (杭方式), `rc` (RC方式) and `formula`, and the Japanese hand rotational stiffness."""

from anchorfem.hand.methods import solve
from anchorfem.hand.stiffness import rotational_stiffness

__all__ = ["rotational_stiffness", "solve"]
