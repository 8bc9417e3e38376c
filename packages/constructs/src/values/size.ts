import { parseOrThrow, Quantity } from "./quantity";

/** An amount of data. */
export class Size extends Quantity<"size"> {
  /** A fraction of a byte is dropped. */
  static bytes(amount: number): Size {
    return new Size(amount);
  }

  /** 1024 bytes each. */
  static kibibytes(amount: number): Size {
    return new Size(amount * 1024);
  }

  /** 1024² bytes each. */
  static mebibytes(amount: number): Size {
    return new Size(amount * 1024 ** 2);
  }

  /** 1024³ bytes each. */
  static gibibytes(amount: number): Size {
    return new Size(amount * 1024 ** 3);
  }

  /** 1024⁴ bytes each. */
  static tebibytes(amount: number): Size {
    return new Size(amount * 1024 ** 4);
  }

  /** 1024⁵ bytes each. */
  static pebibytes(amount: number): Size {
    return new Size(amount * 1024 ** 5);
  }

  /** 1000 bytes each. */
  static kilobytes(amount: number): Size {
    return new Size(amount * 1000);
  }

  /** 1000² bytes each. */
  static megabytes(amount: number): Size {
    return new Size(amount * 1000 ** 2);
  }

  /** 1000³ bytes each. */
  static gigabytes(amount: number): Size {
    return new Size(amount * 1000 ** 3);
  }

  /** 1000⁴ bytes each. */
  static terabytes(amount: number): Size {
    return new Size(amount * 1000 ** 4);
  }

  /** Reads text such as `"50 GiB"`, and throws a `RangeError` for anything else. */
  static parse(text: string): Size {
    return new Size(parseOrThrow("size", text));
  }

  private constructor(amount: number) {
    super("size", amount);
  }

  /** The size in bytes. */
  toBytes(): number {
    return this.amount;
  }
}

/** A `Size`, text such as `"50 GiB"`, or a number of bytes. */
export type SizeLike = Size | string | number;
