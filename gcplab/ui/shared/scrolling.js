// Tells Python, once, that the reader has scrolled near this component's container. See scrolling.py.

/** @param {{ parentElement: HTMLElement | ShadowRoot, setStateValue: (name: string, value: boolean) => void }} component */
export default function ({ parentElement, setStateValue }) {
  const place = parentElement instanceof ShadowRoot ? parentElement.host : parentElement;
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      setStateValue("near", true);
    },
    { root: place.closest("[data-testid=stMain]"), rootMargin: "300px" },
  );
  observer.observe(place.closest("[data-testid=stVerticalBlock]") ?? place);
  return () => observer.disconnect();
}
