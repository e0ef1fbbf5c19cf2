import { cross, length3, normalize, ORIGIN, scale, type Vec3 } from "./vec3.ts";

/** x, y, z, w. */
export type Quaternion = readonly [number, number, number, number];

/** A rigid motion as 12 numbers: the rotation matrix row by row, then the translation. */
export type Transform = number[];

export function identity(): Transform {
  // The one place that allocates transforms. The fraction makes engines store every one of them as unboxed doubles,
  // which keeps the code that reads them monomorphic.
  const transform = [0.5, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];
  transform[0] = 1;
  return transform;
}

/** The frame with these orthonormal axes and this origin. */
export function fromAxes(x: Vec3, y: Vec3, z: Vec3, position: Vec3 = ORIGIN): Transform {
  const out = identity();
  for (let row = 0; row < 3; row++) {
    out[3 * row] = x[row];
    out[3 * row + 1] = y[row];
    out[3 * row + 2] = z[row];
    out[9 + row] = position[row];
  }
  return out;
}

export function translation(position: Vec3): Transform {
  return fromAxes([1, 0, 0], [0, 1, 0], [0, 0, 1], position);
}

/** Precondition: `orientation` is not zero. It need not have unit length. */
export function fromPose(position: Vec3, orientation: Quaternion, out: Transform = identity()): Transform {
  const x = orientation[0];
  const y = orientation[1];
  const z = orientation[2];
  const w = orientation[3];
  const s = 2 / (x * x + y * y + z * z + w * w);
  out[0] = 1 - s * (y * y + z * z);
  out[1] = s * (x * y - z * w);
  out[2] = s * (x * z + y * w);
  out[3] = s * (x * y + z * w);
  out[4] = 1 - s * (x * x + z * z);
  out[5] = s * (y * z - x * w);
  out[6] = s * (x * z - y * w);
  out[7] = s * (y * z + x * w);
  out[8] = 1 - s * (x * x + y * y);
  for (let axis = 0; axis < 3; axis++) out[9 + axis] = position[axis];
  return out;
}

/** Precondition: `axis` has unit length. */
export function rotation(axis: Vec3, angle: number): Transform {
  const s = Math.sin(angle / 2);
  return fromPose(ORIGIN, [axis[0] * s, axis[1] * s, axis[2] * s, Math.cos(angle / 2)]);
}

/** Roll, pitch and yaw about the fixed x, y and z axes, as in URDF. */
export function fromRollPitchYaw(position: Vec3, [roll, pitch, yaw]: Vec3): Transform {
  const turn = compose(rotation([0, 0, 1], yaw), compose(rotation([0, 1, 0], pitch), rotation([1, 0, 0], roll)));
  return compose(translation(position), turn);
}

/** A frame at `position` whose z axis is the unit vector `z`. */
export function frameAlong(z: Vec3, position: Vec3 = ORIGIN): Transform {
  const x = normalize(cross(Math.abs(z[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0], z));
  return fromAxes(x, cross(z, x), z, position);
}

/** `a` after `b`. `out` must be neither of them. */
export function compose(a: Transform, b: Transform, out: Transform = identity()): Transform {
  for (let row = 0; row < 3; row++) {
    const x = a[3 * row];
    const y = a[3 * row + 1];
    const z = a[3 * row + 2];
    out[3 * row] = x * b[0] + y * b[3] + z * b[6];
    out[3 * row + 1] = x * b[1] + y * b[4] + z * b[7];
    out[3 * row + 2] = x * b[2] + y * b[5] + z * b[8];
    out[9 + row] = x * b[9] + y * b[10] + z * b[11] + a[9 + row];
  }
  return out;
}

/** `b` as seen from `a`. `out` must be neither of them. */
export function relative(a: Transform, b: Transform, out: Transform = identity()): Transform {
  for (let row = 0; row < 3; row++) {
    const x = a[row];
    const y = a[3 + row];
    const z = a[6 + row];
    out[3 * row] = x * b[0] + y * b[3] + z * b[6];
    out[3 * row + 1] = x * b[1] + y * b[4] + z * b[7];
    out[3 * row + 2] = x * b[2] + y * b[5] + z * b[8];
    out[9 + row] = x * (b[9] - a[9]) + y * (b[10] - a[10]) + z * (b[11] - a[11]);
  }
  return out;
}

export function invert(transform: Transform): Transform {
  return relative(transform, identity());
}

export function transformPoint(t: Transform, p: Vec3): Vec3 {
  return [
    t[0] * p[0] + t[1] * p[1] + t[2] * p[2] + t[9],
    t[3] * p[0] + t[4] * p[1] + t[5] * p[2] + t[10],
    t[6] * p[0] + t[7] * p[1] + t[8] * p[2] + t[11],
  ];
}

export function positionOf(t: Transform): Vec3 {
  return [t[9], t[10], t[11]];
}

/** The unit quaternion of the rotation, with w ≥ 0. */
export function orientationOf(t: Transform): Quaternion {
  // Each row is the quaternion times four times one of its own entries. The longest is the best conditioned.
  const multiples: Quaternion[] = [
    [1 + t[0] - t[4] - t[8], t[1] + t[3], t[2] + t[6], t[7] - t[5]],
    [t[1] + t[3], 1 - t[0] + t[4] - t[8], t[5] + t[7], t[2] - t[6]],
    [t[2] + t[6], t[5] + t[7], 1 - t[0] - t[4] + t[8], t[3] - t[1]],
    [t[7] - t[5], t[2] - t[6], t[3] - t[1], 1 + t[0] + t[4] + t[8]],
  ];
  let best = 3;
  for (let i = 0; i < 3; i++) if (multiples[i][i] > multiples[best][best]) best = i;
  const [x, y, z, w] = multiples[best];
  const length = Math.hypot(length3(x, y, z), w) * (w < 0 ? -1 : 1);
  return [x / length, y / length, z / length, w / length];
}

/** The frame's x, y or z axis, for 0, 1 or 2. */
export function axisOf(t: Transform, index: number): Vec3 {
  return [t[index], t[3 + index], t[6 + index]];
}

export function rotateVector(t: Transform, v: Vec3): Vec3 {
  return [
    t[0] * v[0] + t[1] * v[1] + t[2] * v[2],
    t[3] * v[0] + t[4] * v[1] + t[5] * v[2],
    t[6] * v[0] + t[7] * v[1] + t[8] * v[2],
  ];
}

/** The axis of the shorter turn from `a` to `b` times its angle, in the coordinates that both are given in. */
export function rotationVector(a: Transform, b: Transform): Vec3 {
  const entry = (i: number, j: number): number => b[i] * a[j] + b[i + 1] * a[j + 1] + b[i + 2] * a[j + 2];
  const [x, y, z] = [entry(6, 3) - entry(3, 6), entry(0, 6) - entry(6, 0), entry(3, 0) - entry(0, 3)];
  const twiceSine = length3(x, y, z);
  const twiceCosine = entry(0, 0) + entry(3, 3) + entry(6, 6) - 1;
  const angle = Math.atan2(twiceSine, twiceCosine);
  if (twiceSine > 1e-4 || twiceCosine > 0) return scale([x, y, z], twiceSine > 0 ? angle / twiceSine : 0);
  // Near half a turn, those three numbers have lost their digits.
  const [qx, qy, qz] = orientationOf(relative(a, b));
  return rotateVector(a, scale(normalize([qx, qy, qz]), angle));
}
