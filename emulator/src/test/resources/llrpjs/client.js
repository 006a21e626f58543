// Usage: node client.js PORT TID. Inventories, writes to the tag with that TID, then reads all.
const { LLRPClient, LLRPCore } = require("llrpjs");

const [port, tid] = process.argv.slice(2);
const reader = new LLRPClient({ host: "127.0.0.1", port: Number(port) });
const GEN2 = "EPCGlobalClass1Gen2";
const next = (name) => new Promise((resolve) => reader.once(name, resolve));

async function ask(name, data) {
  const status = (await reader.transact(new LLRPCore[name]({ data }))).getLLRPStatus();
  if (status.getStatusCode() !== "M_Success") {
    throw new Error(`${name}: ${status.getErrorDescription()}`);
  }
}

async function round() {
  const report = next("RO_ACCESS_REPORT");
  await ask("START_ROSPEC", { ROSpecID: 1 });
  return [(await report).toLLRPData().data.TagReportData].flat();
}

async function access(pattern, opSpec) {
  await ask("ADD_ACCESSSPEC", {
    AccessSpec: {
      AccessSpecID: 1,
      AntennaID: 0,
      ProtocolID: GEN2,
      CurrentState: "Disabled",
      ROSpecID: 0,
      AccessSpecStopTrigger: { AccessSpecStopTrigger: "Null", OperationCountValue: 0 },
      AccessCommand: {
        C1G2TagSpec: {
          C1G2TargetTag: {
            MB: 2,
            Match: 1,
            Pointer: 0,
            TagMask: "F".repeat(pattern.length),
            TagData: pattern,
          },
        },
        ...opSpec,
      },
      AccessReportSpec: { AccessReportTrigger: "Whenever_ROReport_Is_Generated" },
    },
  });
  await ask("ENABLE_ACCESSSPEC", { AccessSpecID: 1 });
  const tags = await round();
  await ask("DELETE_ACCESSSPEC", { AccessSpecID: 1 });
  return tags;
}

async function main() {
  const greeting = next("READER_EVENT_NOTIFICATION");
  await reader.connect();
  // llrpjs takes one message from each chunk, and a response and a report may come in one.
  reader._tcp.on("data", () => setImmediate(() => reader.onData(Buffer.alloc(0))));
  await greeting;
  await ask("GET_READER_CAPABILITIES", { RequestedData: "All" });
  await ask("GET_READER_CONFIG", { AntennaID: 0, RequestedData: "All", GPIPortNum: 0, GPOPortNum: 0 });
  await ask("ADD_ROSPEC", {
    ROSpec: {
      ROSpecID: 1,
      Priority: 0,
      CurrentState: "Disabled",
      ROBoundarySpec: {
        ROSpecStartTrigger: { ROSpecStartTriggerType: "Null" },
        ROSpecStopTrigger: { ROSpecStopTriggerType: "Duration", DurationTriggerValue: 20 },
      },
      AISpec: {
        AntennaIDs: [0],
        AISpecStopTrigger: { AISpecStopTriggerType: "Null", DurationTrigger: 0 },
        InventoryParameterSpec: { InventoryParameterSpecID: 1, ProtocolID: GEN2 },
      },
      ROReportSpec: {
        ROReportTrigger: "Upon_N_Tags_Or_End_Of_ROSpec",
        N: 0,
        TagReportContentSelector: { EnableAntennaID: 1, EnablePeakRSSI: 1, EnableTagSeenCount: 1 },
      },
    },
  });
  await ask("ENABLE_ROSPEC", { ROSpecID: 1 });
  for (const tag of await round()) {
    console.log("inventory", tag.EPC_96.EPC);
  }

  const user = { OpSpecID: 1, AccessPassword: 0, MB: 3, WordPointer: 0 };
  for (const tag of await access(tid, { C1G2Write: { ...user, WriteData: "CAFE1234" } })) {
    const result = tag.C1G2WriteOpSpecResult;
    if (result) {
      console.log("write", tag.EPC_96.EPC, result.Result, String(result.NumWordsWritten));
    }
  }
  for (const tag of await access("E2", { C1G2Read: { ...user, WordCount: 2 } })) {
    const result = tag.C1G2ReadOpSpecResult;
    console.log("read", tag.EPC_96.EPC, result.Result, result.ReadData);
  }
  await ask("CLOSE_CONNECTION", {});
}

main().then(
  () => process.exit(0),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
