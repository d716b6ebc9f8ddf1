/** Whether a file fits a list such as `image/*, .tar.gz`, as in the `accept` attribute. An empty list takes all. */
export function isAccepted(file: { name?: string; type: string }, accept = ''): boolean {
  const wanted = accept.toLowerCase().match(/[^\s,]+/g);
  const type = file.type.toLowerCase().split(';')[0].trim();
  return (
    wanted?.some((entry) =>
      entry.startsWith('.')
        ? file.name?.toLowerCase().endsWith(entry)
        : [type, `${type.split('/')[0]}/*`, '*/*'].includes(entry),
    ) ?? true
  );
}
