import type { PoolProps } from "../../generated/dir/pool";
import type { Ref, SizeLike } from "../../runtime";

/** The props of a pattern that makes pools. */
export interface VolumeProps {
  /**
   * Where the backups go.
   * @alsoList
   */
  readonly storage: Ref<"Storage">;
  /**
   * The size at which a volume is closed.
   * @default "50 GiB"
   */
  readonly volumeSize?: SizeLike;
}

/**
 * A pool whose volumes Bareos labels itself.
 * They are closed daily, because retention counts from a volume's last write.
 */
export function volumeSettings(poolName: string, props: VolumeProps): PoolProps {
  return {
    labelFormat: `${poolName.replace(/[^\w.-]/g, "_")}-`,
    maximumVolumeBytes: props.volumeSize ?? "50 GiB",
    volumeUseDuration: "23 hours",
    storage: props.storage,
  };
}
