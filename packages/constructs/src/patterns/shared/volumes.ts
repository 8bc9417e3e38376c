import type { Construct } from "constructs";
import { Pool, type PoolProps } from "../../generated/dir/pool";
import type { Ref, SizeLike } from "../../runtime";

/** The props of a pattern that makes pools. */
export interface VolumeProps {
  /**
   * Where the backups go.
   * @alsoList
   */
  readonly storage: Ref<"Storage">;
  /**
   * The size at which a volume is closed. On tape there is no limit unless this is given.
   * @default "50 GiB"
   */
  readonly volumeSize?: SizeLike;
  /**
   * Whether the storage writes to tape. Cartridges are then filled, and not closed after 23 hours.
   * @default detected from the storage's devices or its media type
   */
  readonly tape?: boolean;
}

/** A pool whose volumes Bareos labels itself. */
export function newPool(scope: Construct, name: string, props: VolumeProps, more: PoolProps): Pool {
  const pool = new Pool(scope, name, {
    labelFormat: `${name.replace(/[^\w.-]/g, "_")}-`,
    maximumVolumeBytes: props.volumeSize ?? (props.tape ? undefined : "50 GiB"),
    // A volume is reused only when all its backups have expired, so each should hold one day.
    volumeUseDuration: props.tape ? undefined : "23 hours",
    storage: props.storage,
    ...more,
  });
  if (props.tape === undefined) {
    const hasOwnSize = props.volumeSize !== undefined;
    pool._markDiskOnly(
      hasOwnSize ? ["volumeUseDuration"] : ["volumeUseDuration", "maximumVolumeBytes"],
    );
  }
  return pool;
}
