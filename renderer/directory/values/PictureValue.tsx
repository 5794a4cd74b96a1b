import { type ReactNode, useEffect, useState } from 'react';
import { displayText } from '../../../shared/values/display';
import { pictureType } from '../../../shared/values/picture';
import type { ValueFormProps, ValueViewProps } from './value-editor';

const RELEASE_AFTER_MS = 10_000;

interface PictureProps {
  value: Uint8Array;
  alt: string;
  className?: string;
  /** For bytes that are no picture, or a damaged one. */
  fallback?: ReactNode;
}

export function Picture({ value, alt, className, fallback }: PictureProps): ReactNode {
  const [url, setUrl] = useState<string>();
  const [brokenUrl, setBrokenUrl] = useState<string>();
  const type = pictureType(value);
  useEffect(() => {
    const created = URL.createObjectURL(new Blob([new Uint8Array(value)], { type: `image/${type}` }));
    setUrl(created);
    // The image may have yet to fetch it.
    return () => void setTimeout(() => URL.revokeObjectURL(created), RELEASE_AFTER_MS);
  }, [value, type]);
  if (!type || !url || url === brokenUrl) return fallback;
  return <img className={className} src={url} alt={alt} draggable={false} onError={() => setBrokenUrl(url)} />;
}

export function PictureView({ info, value }: ValueViewProps): ReactNode {
  return (
    <span className="value-with-icon">
      <Picture className="thumbnail" value={value} alt="" />
      <span className="muted">{displayText(info, value)}</span>
    </span>
  );
}

export function PictureForm({ value }: ValueFormProps): ReactNode {
  if (!value?.length) return <p className="muted">Load a picture from a file.</p>;
  const fallback = <p className="muted">These bytes are not a picture that can be shown.</p>;
  return <Picture className="picture" value={value} alt="Preview" fallback={fallback} />;
}
