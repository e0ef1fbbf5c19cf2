import {
  type Color,
  DoubleSide,
  type Material,
  MeshStandardMaterial,
  type MeshStandardMaterialParameters,
} from "three";
import { token } from "../shell/theme.ts";

/** Materials whose colours follow the page's theme. */
export class Paints {
  private readonly known = new Map<string, Material>();
  private readonly themed: [Color, string][] = [];

  /** A lit material, in the colour of a token. It is shared by all who ask for the same. */
  of(name: string, opacity = 1): Material {
    const key = `${name} ${opacity}`;
    const material = this.known.get(key) ?? this.follow(name, lit({ opacity }));
    this.known.set(key, material);
    return material;
  }

  follow<Paint extends { readonly color: Color }>(name: string, material: Paint): Paint {
    material.color.set(token(name));
    this.themed.push([material.color, name]);
    return material;
  }

  retheme(): void {
    for (const [color, name] of this.themed) color.set(token(name));
  }
}

/** Users' meshes may be open, so both sides are drawn. */
export function lit({ opacity = 1, ...others }: MeshStandardMaterialParameters): MeshStandardMaterial {
  const transparent = opacity < 1;
  return new MeshStandardMaterial({
    roughness: 0.55,
    side: DoubleSide,
    forceSinglePass: true,
    opacity,
    transparent,
    depthWrite: !transparent,
    // Where a ghost lies on the robot, the robot shows.
    polygonOffset: transparent,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 4,
    ...others,
  });
}
