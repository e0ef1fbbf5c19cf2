export type Verdict =
  | {
      readonly valid: true;
      readonly certified: boolean;
      readonly length: number;
      readonly touching?: true;
      readonly maxEnergy?: number;
      readonly tolerance?: number;
    }
  | { readonly valid: false; readonly reason: string };
