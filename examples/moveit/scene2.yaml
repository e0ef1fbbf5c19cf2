# A moveit_msgs/PlanningScene for heron: the low table alone.
robot_state:
  joint_state: { name: [grip], position: [0.045] }
world:
  collision_objects:
    - id: table
      primitives: [{ type: box, dimensions: [0.4, 0.6, 0.04] }]
      primitive_poses: [{ position: [0.55, -0.2, 0.1], orientation: [0, 0, 0, 1] }]
