import { createContext, type ReactNode, useContext, useEffect, useState } from 'react';

const SHOWN_MS = 6000;

const ToastContext = createContext<(toast: { text: string }) => void>(() => undefined);

/** Says that something was done, to the eye and to a screen reader. */
export function useToast(): (text: string) => void {
  const show = useContext(ToastContext);
  return (text) => show({ text });
}

export function Toasts({ children }: { children: ReactNode }) {
  const [toast, setToast] = useState<{ text: string }>();
  useEffect(() => {
    const timer = setTimeout(() => setToast(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <ToastContext value={setToast}>
      {children}
      <div className="toasts" role="status">
        {toast && <p>{toast.text}</p>}
      </div>
    </ToastContext>
  );
}
