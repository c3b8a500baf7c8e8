import { useMemo, useState, type ReactNode } from "react";
import { encode } from "uqr";

/** The bytes that the largest QR code holds, with the least error correction. */
const CAPACITY = 2953;
/** The blank margin that the standard asks for, in modules. */
const QUIET_ZONE = 4;

function draw(text: string): { size: number; path: string } {
  const { size, data } = encode(text, { ecc: "L", border: QUIET_ZONE });
  return { size, path: data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("") };
}

export function QrCode({ address }: { address: string }): ReactNode {
  const code = useMemo(() => (address.length <= CAPACITY ? draw(address) : undefined), [address]);
  const [large, setLarge] = useState(false);
  if (!code) {
    return (
      <p className="muted qr-code">
        This link is too long for a QR code: it has {address.length} characters, and a code holds {CAPACITY}.
      </p>
    );
  }
  return (
    <button type="button" className="qr-code" aria-pressed={large} onClick={() => setLarge(!large)}>
      <svg
        role="img"
        aria-label="QR code of the link"
        viewBox={`0 0 ${code.size} ${code.size}`}
        shapeRendering="crispEdges"
      >
        <rect width={code.size} height={code.size} fill="white" />
        <path d={code.path} fill="black" />
      </svg>
      {large ? "Shrink" : "Enlarge for the room"}
    </button>
  );
}
