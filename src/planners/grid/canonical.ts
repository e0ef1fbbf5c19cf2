// Among the shortest paths over cells of equal cost there is always one that makes its diagonal moves as early as it
// can (Harabor and Grastien, 2011; Sturtevant and Rabin, 2016). This holds in the plane, with no corner cutting.
import { SOURCE } from "./labels.ts";

/** At `(move << 8) | allowed`: the moves that such a path may make next, from the moves allowed at the end of `move`. */
export const ONWARD = new Uint8Array((SOURCE + 1) << 8);

for (let allowed = 0; allowed < 256; allowed++) {
  ONWARD[(SOURCE << 8) | allowed] = allowed;
  for (let move = 0; move < 4; move++) {
    const left = (move + 1) & 3;
    const right = (move + 3) & 3;
    // A side is forced if the diagonal move back along it is not allowed, since then a wall ends there.
    const toLeft = allowed & (16 << left) ? 0 : (1 << left) | (16 << move);
    const toRight = allowed & (16 << ((move + 2) & 3)) ? 0 : (1 << right) | (16 << right);
    ONWARD[(move << 8) | allowed] = allowed & ((1 << move) | toLeft | toRight);
    ONWARD[((4 + move) << 8) | allowed] = allowed & ((16 << move) | (1 << move) | (1 << left));
  }
}
