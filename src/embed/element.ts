import { EmbeddedViewer, type EmbedSettings } from './embedded-viewer.ts';

/** A server has no HTMLElement, and must still be able to import a page's modules. */
const Base = globalThis.HTMLElement ?? Object;

/**
 * `<usd-lens src="scene.usdz" time="12" camera="shotCam" autoplay>`. It fires `load`, with facts about the stage as
 * `detail`, and `error`. It is as wide as its parent and 16:9, unless it is styled otherwise.
 */
export class UsdLensElement extends Base {
  static readonly observedAttributes = ['src', 'time', 'camera', 'autoplay'];
  readonly #root = this.attachShadow({ mode: 'open' });
  #viewer: EmbeddedViewer | undefined;
  #isPlaced = false;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(':host { display: block; position: relative; aspect-ratio: 16 / 9 }');
    this.#root.adoptedStyleSheets = [sheet];
  }

  connectedCallback(): void {
    this.#isPlaced = true;
    this.#restart();
  }

  disconnectedCallback(): void {
    this.#isPlaced = false;
    this.#restart();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (name !== 'src') this.#viewer?.update(this.#settings());
    else if (now !== before) this.#restart();
  }

  #settings(): EmbedSettings {
    const time = Number.parseFloat(this.getAttribute('time') ?? '');
    return {
      time: Number.isFinite(time) ? time : undefined,
      camera: this.getAttribute('camera') ?? undefined,
      autoplay: this.hasAttribute('autoplay'),
    };
  }

  #restart(): void {
    this.#viewer?.dispose();
    this.#viewer = undefined;
    const src = this.getAttribute('src');
    if (!this.#isPlaced || !src) return;
    this.#viewer = new EmbeddedViewer(this.#root, src, this.#settings(), {
      onLoad: (detail) => this.dispatchEvent(new CustomEvent('load', { detail })),
      onError: (error) => this.dispatchEvent(new ErrorEvent('error', { error, message: error.message })),
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'usd-lens': UsdLensElement;
  }
}

if (globalThis.customElements && !customElements.get('usd-lens')) customElements.define('usd-lens', UsdLensElement);
