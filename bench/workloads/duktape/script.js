// A tour of the language and its built-in objects, for bench/mutants.

function statements(n) {
  var total = 0, key;
  outer: for (var i = 0; i < n; i++) {
    switch (i % 4) {
      case 0: continue outer;
      case 1: total += i << 2; break;
      default: total ^= ~i >>> 28;
    }
    do { total--; } while (total > 40 && !(total & 1));
  }
  for (key in { a: 1, b: 2 }) total += key;
  with ({ hidden: 5 }) total += hidden;
  try { null.field; } catch (e) { total += e.stack; } finally { total += "."; }
  try { eval("1 +* 2"); } catch (e) { total += e.message; }
  return total + typeof key + arguments.length + eval("n ** 2 / 3 - -n");
}
show(statements(9));

function Point(x) { this.x = x; }
Point.prototype = {
  get twice() { return this.x * 2; },
  set twice(value) { this.x = value / 2; }
};
var point = new Point(2);
point.twice = 9;
Object.defineProperty(point, "fixed", { value: 1, enumerable: true });
show([point.twice, point instanceof Point, "x" in point, delete point.x,
      Object.keys(Object.freeze(Object.assign({}, point))),
      Object.getOwnPropertyDescriptor(point, "fixed").writable]);
show(new Proxy({}, { get: function (_, key) { return key; } }).anything);
show(Math.max.bind(null, 3).apply(null, [Math.round(4.5), Math.hypot(3, 4)]));
show(new Function("a", "return function () { return a++; }")(1)());
show(Reflect.construct(Point, [1]).x + Symbol("tag").toString());

var list = [5, 3, 9, 1].concat([7, , 2]).sort();
list.splice(1, 2, 8, 6, 4);
list.unshift(list.pop(), list.shift());
list[500] = 1;
list.length = 9;
show(list.reverse().slice(1).map(String).filter(Boolean).join("-"));
show(list.reduce(function (a, b) { return a + b; }, 0) + list.indexOf(8));

var text = " Gr\u00fc\u00dfe, wide \u4e16\u754c and 42 more words ";
show([text.trim().toUpperCase(), text.split(" "), text.lastIndexOf("w"),
      text.substr(3, 9), text.charCodeAt(14), text.repeat(2),
      text.localeCompare("a"), text.startsWith(" G"), text < "z"]);
show(text.replace(/(\w+?)e\b|[0-9]{1,2}(?= m)/gi, "<$1$&>"));
show([/^(a|b)*\1[^c]$/m.exec("abbd"), text.match(/o./g), text.search(/\s\d/)]);
show(decodeURIComponent(encodeURIComponent(text)) + unescape(escape(text)));
show(new TextDecoder().decode(new TextEncoder().encode(text)));

show([(1234.5678).toFixed(2), (1e-7).toExponential(3), (255.5).toString(16),
      0.1 + 0.2, parseInt("7f", 16), parseFloat("6.02e23"), "12" == 12]);
var date = new Date(Date.parse("2001-02-03T04:05:06.789+01:00"));
date.setUTCMonth(10, 30);
show([date.toISOString(), date.getUTCDay(), Date.UTC(1999, 11), String(date)]);

var record = { name: text, list: [1.5, null, true, { deep: [] }] };
show(JSON.stringify(JSON.parse(JSON.stringify(record), function (_, value) {
  return value;
}), null, 2));
show(Duktape.enc("jx", CBOR.decode(CBOR.encode(record))));
show(Duktape.enc("hex", Duktape.dec("base64", Duktape.enc("base64", text))));

var floats = new Float32Array([1, 2.5, 3, 4]);
var view = new DataView(floats.buffer, 4);
view.setInt16(2, -2, true);
floats.set(new Uint8Array([7, 8]).subarray(1), 3);
show([view.getFloat64(0), floats[3],
      Buffer.concat([new Buffer("ab"), new Buffer(2).fill(65)]).toString()]);

var thread = new Duktape.Thread(function (value) {
  return Duktape.Thread.yield(value + 1) * 2;
});
show(Duktape.Thread.resume(thread, 1) + Duktape.Thread.resume(thread, 5));
var cycle = {};
cycle.self = cycle;
Duktape.fin(cycle, function () { show("finalized"); });
cycle = null;
Duktape.gc();
