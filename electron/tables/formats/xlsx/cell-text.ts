interface TextCollector {
  open(name: string): void;
  text(text: string): void;
  close(name: string): void;
  take(): string;
}

/** Joins the runs of a cell's value or formatted text, and leaves out their pronunciation guides. */
export function textCollector(): TextCollector {
  // Some programs write a cell's text twice: as its value, and inline.
  let value = '';
  let inline = '';
  let element = '';
  let inGuide = false;
  return {
    open(name) {
      if (name === 'rPh') inGuide = true;
      element = name;
    },
    text(text) {
      if (element === 'v') value += text;
      else if (element === 't' && !inGuide) inline += text;
    },
    close(name) {
      if (name === 'rPh') inGuide = false;
      element = '';
    },
    take() {
      const text = inline || value;
      value = inline = '';
      // Characters that XML cannot hold are written as _x000D_.
      if (!text.includes('_x')) return text;
      return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    },
  };
}
