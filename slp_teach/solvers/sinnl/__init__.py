"""The paper's methods (Sinnl 2019): greedy, branch-and-cut, the Lagrangian and CP."""

TRY_AUTO = "The method auto takes larger graphs."  # the way out of their limits
