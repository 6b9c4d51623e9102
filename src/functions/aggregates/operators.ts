export { meanFinisher, meanOrNullFinisher, totalFinisher, totalOrNullFinisher } from "./sums.js";
