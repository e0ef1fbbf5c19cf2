# A plug sits in a bayonet socket with no play at its lugs. The pin has to come out first, and then the plug turns and lifts.
version: 1
task: assembly
parts:
  - { name: socket, mesh: bayonet/socket.obj }
  - { name: plug, mesh: bayonet/plug.obj }
  - {
      name: pin,
      cylinder: { radius: 0.004, length: 0.02 },
      position: [0.02192, 0.02192, 0.014],
      rpy: [0, 1.570796, 0.785398],
    }
fixed: socket
remove: plug
