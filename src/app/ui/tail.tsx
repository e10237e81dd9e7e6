/** Text that loses its start when it does not fit, since paths and namespaced names differ at their ends. */
export function Tail({ children }: { children: string }) {
  return (
    <span className="ellipsis" style={{ direction: 'rtl', textAlign: 'left' }}>
      <bdi dir="ltr">{children}</bdi>
    </span>
  );
}
