# A moveit_msgs/PlanningScene for heron: a post beside a low table.
robot_state:
  joint_state: { name: [grip], position: [0.045] }
world:
  collision_objects:
    - id: post
      primitives: [{ type: box, dimensions: [0.1, 0.1, 1] }]
      primitive_poses: [{ position: [0.35, 0.35, 0.5], orientation: [0, 0, 0, 1] }]
    - id: table
      primitives: [{ type: box, dimensions: [0.4, 0.6, 0.04] }]
      primitive_poses: [{ position: [0.55, -0.2, 0.1], orientation: [0, 0, 0, 1] }]
