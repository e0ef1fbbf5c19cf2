# An ester turns and twists to leave a made-up flask of atoms by its neck, and never rises above a ceiling of energy.
version: 1
task: molecule
molecule: molecules/ester.sdf
receptor: molecules/flask.pdbqt
maxEnergy: 10
goal: { clearance: 5 }
