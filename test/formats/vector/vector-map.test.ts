import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { flatten } from "../../../src/collision/flat-world.ts";
import { toDegrees, toMetres } from "../../../src/geometry/projection.ts";
import { Random } from "../../../src/math/random.ts";
import { DATA, describeWithData } from "../../support/shared-data.ts";
import { collection, feature, isInside, read, square, whatIsAt } from "./support.ts";

const OUTSIDE = "the outside of the map";
const probe = ({ world }, ...points) => points.map((point) => whatIsAt(world, point));

describe("what is free", () => {
  test("an outline is the free region, and keeps its corners exactly", () => {
    const outline = [
      [0.1, 0.2],
      [10.3, 0.7],
      [0.9, 10.1],
    ];
    const map = read({ type: "Polygon", coordinates: [outline, square(2, 2, 1)] });
    expect(probe(map, [1, 1], [2.5, 2.5], [9, 9], [11, 1])).toEqual(["free", "hole 1 of the map", OUTSIDE, "bounds"]);
    expect(flatten(map.world).polygons[0].rings[1].toSorted()).toEqual(outline.toSorted());
    expect(map.warnings).toEqual([]);
  });

  test("a polygon within another, or well across its edge, is an obstacle whatever its name", () => {
    const pond = feature([square(2, 2, 2)], { name: "pond boundary" });
    const map = read(collection(pond, feature([square(0, 0, 10)]), feature([square(9, 5, 3)])));
    expect(probe(map, [1, 1], [3, 3], [9.5, 6], [11, 6])).toEqual(["free", "pond boundary", "feature 3", "bounds"]);
    expect(map.warnings).toEqual(["map: feature 3 overlaps feature 2, and was read as an obstacle"]);
  });

  test("neighbours and copies are one region, with no seam", () => {
    const map = read(collection(...[0, 0, 10, 19.9].map((left) => feature([square(left, 0, 10)]))));
    expect(map.world.obstacles).toHaveLength(1);
    expect(flatten(map.world).polygons[0].rings).toHaveLength(2);
    expect(probe(map, [5, 5], [10, 5], [19.95, 5])).toEqual(["free", "free", "free"]);
  });

  test("an island in a hole is free in the same multipolygon, but not as another feature", () => {
    const [lake, island] = [[square(0, 0, 10), square(2, 2, 6)], [square(4, 4, 2)]];
    expect(probe(read(feature([lake, island], {}, "MultiPolygon")), [5, 5], [3, 3])).toEqual([
      "free",
      "hole 1 of the map",
    ]);
    expect(probe(read(collection(feature(lake), feature(island))), [5, 5])).toEqual(["hole 1 of the map"]);
  });

  test.each([
    [{ name: "Obstacle_12" }, true],
    [{ Type: "keepOutZone" }, true],
    [{ role: "no-go area" }, true],
    [{ building: "yes" }, true],
    [{ obstacle: true }, true],
    [{ name: "north wall" }, true],
    [{ name: "building outline" }, false],
    [{ name: "lawn with obstacles" }, false],
    [{ name: "Wallace's whole lot" }, false],
    [{ name: "Hole 7", obstacle: false }, false],
  ])("%j marks an obstacle: %s", (properties, marked) => {
    expect(probe(read(feature([square(0, 0, 4)], properties)), [1, 1])[0] !== "free").toBe(marked);
  });

  test("a larger obstacle across a field leaves it a field", () => {
    const map = read(collection(feature([square(0, 0, 10)]), feature([square(5, -5, 20)], { name: "no-fly zone" })));
    expect(probe(map, [1, 1], [6, 1], [-1, 1])).toEqual(["free", "no-fly zone", "bounds"]);
  });

  test("a file of obstacles has room around them", () => {
    const text = "POLYGON((0 0,4 0,4 4,0 4))\nPOLYGON((6 0,10 0,10 4,6 4))";
    expect(read(text).warnings[0]).toMatch(/2 polygons were read as free ground/);
    const map = read(text, { polygons: "obstacles" });
    expect(probe(map, [1, 1], [5, 1], [-4, 8])).toEqual(["geometry 1", "free", "free"]);
    expect(map.world.bounds).toEqual({ min: [-5, -5], max: [15, 9] });
  });

  test("marked lines and points are obstacles, and others are passed over", () => {
    const line = (x) => [
      [x, 0],
      [x, 8],
    ];
    const map = read(
      collection(
        feature([square(0, 0, 10)]),
        feature(line(5), { name: "fence" }, "LineString"),
        feature(line(7), { name: "track" }, "LineString"),
        feature([2, 2], { name: "tree", obstacle: true, radius: 1 }, "Point"),
      ),
    );
    expect(probe(map, [5, 4], [7, 4], [2.9, 2], [3.1, 2])).toEqual(["fence", "free", "tree", "free"]);
    expect(map.warnings[0]).toMatch(/passed over \(1\)/);
  });

  test("a closed line stands for a polygon where there is none", () => {
    expect(probe(read("LINESTRING(0 0, 9 0, 0 9, 0 0)"), [1, 1], [8, 8])).toEqual(["free", OUTSIDE]);
  });

  test("a ring that crosses itself is all that it winds around", () => {
    const map = read("POLYGON((0 0, 10 10, 10 0, 0 10))");
    expect(probe(map, [1, 5], [9, 5], [5, 1])).toEqual(["free", "free", OUTSIDE]);
    expect(map.warnings[0]).toMatch(/geometry 1 crosses itself/);
  });

  test("random outlines with holes that touch and overlap are read point for point", () => {
    const random = new Random(5);
    for (let run = 0; run < 60; run++) {
      const triangle = () => Array.from({ length: 3 }, () => [random.below(9), random.below(9)]);
      const holes = Array.from({ length: 4 }, triangle);
      const { world } = read({ type: "Polygon", coordinates: [square(0, 0, 8), ...holes] });
      for (let i = 0; i < 60; i++) {
        const point = [8 * random.next(), 8 * random.next()];
        const free = !holes.some((hole) => isInside([hole], point));
        expect(whatIsAt(world, point) === "free", `run ${run}`).toBe(free);
      }
    }
  });
});

describe("forms of one map", () => {
  const rings = [square(0, 0, 10), square(2, 2, 2)];
  const geometry = { type: "Polygon", coordinates: rings };
  const wkt = (tail = "") => `(${rings.map((ring) => `(${ring.map(([x, y]) => `${x} ${y}${tail}`)})`)})`;
  test.each([
    ["a byte-order mark", `\ufeff${JSON.stringify(geometry)}`],
    ["a comma too many", JSON.stringify(geometry).replace("]]]", "],]]")],
    ["null geometries", collection({ type: "Feature", geometry: null, properties: null }, feature(rings), feature([]))],
    ["a geometry collection", { type: "GeometryCollection", geometries: [geometry] }],
    ["a list of features", [feature(rings)]],
    ["a feature a line", [feature([]), feature(rings)].map((each) => JSON.stringify(each)).join("\n")],
    ["heights", feature(rings.map((ring) => ring.map((corner) => [...corner, 7])))],
    ["the hole first", feature(rings.toReversed())],
    ["WKT", `# a yard\npolygon ${wkt()};`],
    ["WKT with Z and M", `POLYGON ZM ${wkt(" 1 NaN")}`],
    ["EWKT", `"SRID=32632;MULTIPOLYGONM(EMPTY,${wkt(" 3")})"`],
    ["a WKT collection", `GEOMETRYCOLLECTION(MULTIPOINT(1 1,(2 2)),POINT EMPTY,POLYGON Z${wkt(" -1e1")})`],
  ])("%s", (_, content) => {
    expect(read(content).world).toEqual(read(geometry).world);
  });

  test.each([
    ["", /^map: the file is empty/],
    ['{\n"type":"Polygone"}', /^map:2: type: unknown type "Polygone". Did you mean "Polygon"/],
    ['{"type":"Polygon",\n"coordinates":[[[0,0],\n[1,null]]]}', /^map:3: coordinates\[0\]\[1\]: a coordinate must be/],
    ['{"type":"Polygon","coordinates":[[0,0],[1,0]]}', /brackets are one pair too few/],
    ['{"type":"Polygon",\n"coordinates":[[[0,0]}', /^map:2: not valid YAML or JSON/],
    ['{"type":"Point","coordinates":[1,2]}', /holds no polygon/],
    ["POLYGON((0 0, 1 0,\n 1 x))", /^map:2: a coordinate must be a finite number, got "x"/],
    ["POLYGON((0 0, 1 0, 1 1)", /expected "," or "\)", got the end of the file/],
    ["POLYGON((0,5 0,5, 1 0, 1 1))", /a position is x, a space, and y/],
    ["\nPOLYGON((0 0, 1 1, 2 2))", /^map:2: geometry 1 has no area/],
    ["POLYGON((0 0,4 0,0 4),(7 7,8 7,7 8))", /ring 2 lies outside the outline/],
    ["CURVEPOLYGON(CIRCULARSTRING(0 0,1 1,0 0))", /CURVEPOLYGON is not read/],
    ["POLYGON((37.1 -122.1,37.2 -122.1,37.1 -122.2))", /latitude before longitude/],
  ])("refuses %j", (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe("degrees", () => {
  const crs = (name) => ({ crs: { type: "name", properties: { name } } });
  test.each([
    ["a field", feature([square(6.06, 51.5, 0.003)]), undefined, true],
    ["a table top", feature([square(0.1, 0.1, 0.5)]), undefined, false],
    ["a room", feature([square(9.5, 7.5, 40)]), undefined, false],
    ["whole numbers", feature([square(80, 80, 2)]), undefined, false],
    ["UTM", { ...feature([square(5e5, 57e5, 90.5)]), ...crs("urn:ogc:def:crs:EPSG::32632") }, undefined, false],
    ["a stated system", { ...feature([square(0, 0, 0.01)]), ...crs("urn:ogc:def:crs:OGC:1.3:CRS84") }, undefined, true],
    ["a wrongly stated one", { ...feature([square(0, 0, 500)]), ...crs("EPSG:4326") }, undefined, false],
    ["an SRID", "SRID=4326;POLYGON((0 0,1 0,0 1))", undefined, true],
    ["told metres", feature([square(6.06, 51.5, 0.003)]), "metres", false],
    ["told degrees", feature([square(0, 0, 1)]), "degrees", true],
  ])("%s", (_, content, units, inDegrees) => {
    expect(read(content, { units }).world.geoOrigin !== undefined).toBe(inDegrees);
  });

  test("a degree has its published length", () => {
    for (const [latitude, east, north] of [
      [0, 111320, 110574],
      [45, 78847, 111132],
      [60, 55800, 111412],
    ]) {
      const [x, y] = toMetres([10, latitude], [11, latitude + 1]);
      expect(Math.max(Math.abs(x - east), Math.abs(y - north))).toBeLessThan(1);
    }
  });

  test("a field that is cut at the antimeridian is whole", () => {
    const halves = [
      [
        [179.99, -16.8],
        [180, -16.8],
        [180, -16.79],
        [179.99, -16.79],
      ],
      square(-180, -16.8, 0.01),
    ];
    const { world } = read(
      feature(
        halves.map((ring) => [ring]),
        {},
        "MultiPolygon",
      ),
    );
    expect(world.bounds.max[0] - world.bounds.min[0]).toBeCloseTo(2132, -1);
    for (const place of [
      [179.995, -16.795],
      [-179.995, -16.795],
    ]) {
      const point = toMetres(world.geoOrigin, place);
      expect(whatIsAt(world, point)).toBe("free");
      expect(toDegrees(world.geoOrigin, point)).toEqual(place.map((value) => expect.closeTo(value, 11)));
    }
    expect(whatIsAt(world, toMetres(world.geoOrigin, [180, -16.795]))).toBe("free");
  });
});

describeWithData("public fields and floor plans", () => {
  test("are free just where their outlines say", () => {
    const files = readdirSync(`${DATA}/geojson`, { recursive: true }).filter((name) => name.endsWith(".json"));
    expect(files.length).toBeGreaterThan(6);
    const random = new Random(1);
    for (const name of files) {
      const text = readFileSync(`${DATA}/geojson/${name}`, "utf8");
      const { world } = read(text);
      expect(world.geoOrigin !== undefined, name).toBe(/test(_2_cell)?\.json/.test(name));
      const polygons = JSON.parse(text).features.filter(({ geometry }) => geometry?.type.endsWith("Polygon"));
      const { min, max } = world.bounds;
      for (let i = 0; i < 300; i++) {
        const point = min.map((least, axis) => least + random.next() * (max[axis] - least));
        const place = world.geoOrigin ? toDegrees(world.geoOrigin, point) : point;
        const around = polygons.filter(({ geometry: { type, coordinates } }) =>
          isInside(type === "Polygon" ? coordinates : coordinates.flat(), place),
        );
        const free = around.length > 0 && around.every(({ id }) => id !== "obstacles");
        expect(whatIsAt(world, point) === "free", name).toBe(free);
      }
    }
  });
});
