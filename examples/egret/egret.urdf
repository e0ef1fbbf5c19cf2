<?xml version="1.0"?>
<!-- Egret: an imaginary welding arm with six joints. -->
<robot name="egret">
  <link name="base">
    <collision>
      <origin xyz="0 0 0.1"/>
      <geometry><cylinder radius="0.13" length="0.2"/></geometry>
    </collision>
  </link>
  <link name="turret">
    <collision>
      <origin xyz="0 0 0.075"/>
      <geometry><cylinder radius="0.1" length="0.14"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.2" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.09" length="0.22"/></geometry>
    </collision>
  </link>
  <link name="upper_arm">
    <collision>
      <origin xyz="0 0 0.35"/>
      <geometry><cylinder radius="0.06" length="0.5"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.65" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.07" length="0.17"/></geometry>
    </collision>
  </link>
  <link name="elbow">
    <collision>
      <origin xyz="0 0 0.16"/>
      <geometry><cylinder radius="0.055" length="0.17"/></geometry>
    </collision>
  </link>
  <link name="forearm">
    <collision>
      <origin xyz="0 0 0.18"/>
      <geometry><cylinder radius="0.045" length="0.35"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.4" rpy="1.5708 0 0"/>
      <geometry><cylinder radius="0.05" length="0.11"/></geometry>
    </collision>
  </link>
  <link name="wrist">
    <collision>
      <origin xyz="0 0 0.08"/>
      <geometry><cylinder radius="0.036" length="0.05"/></geometry>
    </collision>
  </link>
  <link name="torch">
    <collision>
      <origin xyz="0.015 0 0.04"/>
      <geometry><box size="0.1 0.05 0.07"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.145"/>
      <geometry><cylinder radius="0.012" length="0.14"/></geometry>
    </collision>
  </link>

  <joint name="pan" type="revolute">
    <parent link="base"/>
    <child link="turret"/>
    <origin xyz="0 0 0.2"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.9" upper="2.9" effort="150" velocity="2"/>
  </joint>
  <joint name="lift" type="revolute">
    <parent link="turret"/>
    <child link="upper_arm"/>
    <origin xyz="0 0 0.2"/>
    <axis xyz="0 1 0"/>
    <limit lower="-1.7" upper="1.7" effort="150" velocity="1.5"/>
  </joint>
  <joint name="bend" type="revolute">
    <parent link="upper_arm"/>
    <child link="elbow"/>
    <origin xyz="0 0 0.65"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.4" upper="2.4" effort="150" velocity="2"/>
  </joint>
  <joint name="roll" type="revolute">
    <parent link="elbow"/>
    <child link="forearm"/>
    <origin xyz="0 0 0.25"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3" upper="3" effort="150" velocity="3"/>
  </joint>
  <joint name="tilt" type="revolute">
    <parent link="forearm"/>
    <child link="wrist"/>
    <origin xyz="0 0 0.4"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2" upper="2" effort="150" velocity="3"/>
  </joint>
  <joint name="spin" type="revolute">
    <parent link="wrist"/>
    <child link="torch"/>
    <origin xyz="0 0 0.11"/>
    <axis xyz="0 0 1"/>
    <limit lower="-3" upper="3" effort="150" velocity="4"/>
  </joint>
</robot>
