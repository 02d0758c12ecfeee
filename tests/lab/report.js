// What the tests of the HTML report use to drive it, from inside a frame.

const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
const step = () => Number(texts("#position")[0].split(" ")[1]);
const overflows = () => innerWidth !== 375 || document.documentElement.scrollWidth > innerWidth;

/** What `look` gives at each step of the film. */
function everyFrame(look) {
  press("Home");
  return Array.from({ length: document.getElementById("slider").max }, () => {
    const seen = look();
    press("ArrowRight");
    return seen;
  });
}

/** Hands the outer page what `driver` returns, or else the first error. */
function report(driver) {
  const tell = (answer) => parent.postMessage(JSON.stringify(answer), "*");
  onerror = (error) => tell({ error });
  onload = () => {
    document.getElementById("run").scrollIntoView();
    tell(driver());
  };
}
