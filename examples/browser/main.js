import { csv, FlintsetError } from "flintset/runtime";
import { revenueByCountry } from "./revenue.query.gen.js";

const form = document.querySelector("form");
const chart = document.querySelector("#chart");
const status = document.querySelector("#status");
const money = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

function bar({ Country, revenue }, longest) {
  const row = document.querySelector("#bar").content.cloneNode(true);
  row.querySelector("th").textContent = Country;
  row.querySelector(".fill").style.width = `${Math.max(0, (100 * revenue) / longest)}%`;
  row.querySelector(".amount").textContent = money.format(revenue);
  return row;
}

let running;

async function draw() {
  const [file] = form.elements.file.files;
  if (!file) return;
  running?.abort();
  const { signal } = (running = new AbortController());
  try {
    const minQuantity = form.elements.minQuantity.valueAsNumber;
    const rows = await revenueByCountry({ sales: csv(file), minQuantity }).collect({ signal });
    chart.replaceChildren(...rows.map((row) => bar(row, rows[0].revenue)));
    status.textContent = rows.length > 0 ? `The largest in ${file.name}` : "No sale is that large.";
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof FlintsetError)) throw error;
    chart.replaceChildren();
    status.textContent = error.message;
  }
}

form.addEventListener("change", draw);
form.addEventListener("submit", (event) => event.preventDefault());
