import { useEffect, useState } from 'react';

/** A shorter wait is not noticed. */
const UNNOTICED_MS = 150;

/** False for the component's first moment on screen. */
export function useLasted(): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLasted(true), UNNOTICED_MS);
    return () => clearTimeout(timer);
  }, []);
  return hasLasted;
}
