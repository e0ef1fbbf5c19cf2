<?xml version="1.0"?>
<!-- Heron with a probe on its palm, whose length is an argument. -->
<robot name="heron" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:arg name="probe" default="0.15"/>
  <xacro:property name="length" value="$(arg probe)"/>
  <xacro:include filename="../heron/heron.urdf"/>

  <link name="probe">
    <collision>
      <origin xyz="0 0 ${length / 2}"/>
      <geometry><cylinder radius="0.005" length="${length}"/></geometry>
    </collision>
  </link>
  <joint name="probe_mount" type="fixed">
    <parent link="palm"/>
    <child link="probe"/>
    <origin xyz="0.03 0 0"/>
  </joint>
</robot>
