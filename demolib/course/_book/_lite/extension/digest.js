/** Promises the SHA-256 of some bytes, in hexadecimal. Without HTTPS a browser offers none: null. */
export async function sha256(bytes) {
  if (!crypto.subtle) return null;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
