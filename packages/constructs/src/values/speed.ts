import { parseOrThrow, Quantity } from "./quantity";

/** A rate of transfer. */
export class Speed extends Quantity<"speed"> {
  /** A fraction of a byte is dropped. */
  static bytesPerSecond(amount: number): Speed {
    return new Speed(amount);
  }

  /** 1024 bytes a second each. */
  static kibibytesPerSecond(amount: number): Speed {
    return new Speed(amount * 1024);
  }

  /** 1024² bytes a second each. */
  static mebibytesPerSecond(amount: number): Speed {
    return new Speed(amount * 1024 ** 2);
  }

  /** 1000 bytes a second each. */
  static kilobytesPerSecond(amount: number): Speed {
    return new Speed(amount * 1000);
  }

  /** 1000² bytes a second each. */
  static megabytesPerSecond(amount: number): Speed {
    return new Speed(amount * 1000 ** 2);
  }

  /** 1000² bits a second each. */
  static megabitsPerSecond(amount: number): Speed {
    return new Speed(amount * 125_000);
  }

  /** 1000³ bits a second each. */
  static gigabitsPerSecond(amount: number): Speed {
    return new Speed(amount * 125_000_000);
  }

  /**
   * Reads text such as `"10 MB/s"` or `"1 Gbit/s"`, and throws a `RangeError` for anything else.
   */
  static parse(text: string): Speed {
    return new Speed(parseOrThrow("speed", text));
  }

  private constructor(amount: number) {
    super("speed", amount);
  }

  /** The speed in bytes a second. */
  toBytesPerSecond(): number {
    return this.amount;
  }
}

/** A `Speed`, text such as `"10 MB/s"` or `"1 Gbit/s"`, or a number of bytes a second. */
export type SpeedLike = Speed | string | number;
