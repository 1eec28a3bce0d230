"""The two versions of the old programs, the contract that both keep, and the choice of one."""
