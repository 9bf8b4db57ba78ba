/** How samples are packed: so many in a group of so many bytes. */
export interface SampleFormat {
  readonly samples: number;
  readonly bytes: number;
  /** The bits of a sample. In WFDB, its lowest value marks an invalid one. */
  readonly bits: number;
  /** Sample i of bytes that start with a group. */
  readonly read: (bytes: Uint8Array, i: number) => number;
}

const word = (bytes: Uint8Array, at: number) => bytes[at] | (bytes[at + 1] << 8);
/** The two's complement number in the lowest bits. */
const signed = (value: number, bits: number) => (value << (32 - bits)) >> (32 - bits);

/** The formats by WFDB's numbers. EDF has format 16, and BDF format 24. */
export const SAMPLE_FORMATS: Readonly<Record<string, SampleFormat>> = {
  16: { samples: 1, bytes: 2, bits: 16, read: (bytes, i) => signed(word(bytes, 2 * i), 16) },
  24: {
    samples: 1,
    bytes: 3,
    bits: 24,
    read: (bytes, i) => signed(word(bytes, 3 * i) | (bytes[3 * i + 2] << 16), 24),
  },
  32: {
    samples: 1,
    bytes: 4,
    bits: 32,
    read: (bytes, i) => word(bytes, 4 * i) | (word(bytes, 4 * i + 2) << 16),
  },
  61: {
    samples: 1,
    bytes: 2,
    bits: 16,
    read: (bytes, i) => signed((bytes[2 * i] << 8) | bytes[2 * i + 1], 16),
  },
  80: { samples: 1, bytes: 1, bits: 8, read: (bytes, i) => bytes[i] - 128 },
  160: { samples: 1, bytes: 2, bits: 16, read: (bytes, i) => word(bytes, 2 * i) - 32768 },
  // The middle byte has the high bits of both samples.
  212: {
    samples: 2,
    bytes: 3,
    bits: 12,
    read(bytes, i) {
      const at = 3 * (i >> 1);
      const high = i & 1 ? bytes[at + 1] >> 4 : bytes[at + 1];
      return signed((high << 8) | bytes[i & 1 ? at + 2 : at], 12);
    },
  },
  // Each of two words has a sample above its lowest bit, and then half of the third.
  310: {
    samples: 3,
    bytes: 4,
    bits: 10,
    read(bytes, i) {
      const at = 4 * Math.floor(i / 3);
      const [first, second] = [word(bytes, at), word(bytes, at + 2)];
      return signed(
        i % 3 === 2 ? (first >> 11) | ((second >> 11) << 5) : (i % 3 ? second : first) >> 1,
        10,
      );
    },
  },
  311: {
    samples: 3,
    bytes: 4,
    bits: 10,
    read(bytes, i) {
      const at = 4 * Math.floor(i / 3);
      return signed((word(bytes, at) | (word(bytes, at + 2) << 16)) >> (10 * (i % 3)), 10);
    },
  },
};
