# Six alanines wind from an extended strand into a helix, by their twelve backbone torsions.
version: 1
task: molecule
molecule: molecules/strand.pdb
maxEnergy: 10
goal: { molecule: molecules/helix.pdb }
