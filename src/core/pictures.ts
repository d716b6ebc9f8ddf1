// Which of a record's files and addresses can be drawn, linked to, or neither.

/** A database column of bytes has no type, and may still hold a picture. */
const MAYBE_PICTURE = /^(image\/|application\/octet-stream$|$)/;

export const mayBePicture = ({ type, size }: { type?: string; size?: number }): boolean =>
  size !== 0 && MAYBE_PICTURE.test(type ?? '');

/** A record's data must not become a `javascript:` link. */
export const isFileAddress = (url: string): boolean =>
  URL.canParse(url, 'https://base') && /^(https?|blob):$/.test(new URL(url, 'https://base').protocol);

export const isPictureAddress = (url: string): boolean => isFileAddress(url) || url.startsWith('data:image/');
