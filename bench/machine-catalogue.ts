// The names from which machines are generated. Every firm is invented.

export const TRADES = {
  casting: ["Ferralde Foundry", "Castrona Foundry", "Dunavas Castings", "Grisalva Ironworks"],
  machining: ["Albwerk Machining", "Tornalia Turning", "Fresanor Milling", "Marovia Precision", "Spindora Precision"],
  motion: ["Linvera Motion", "Helixa Drives", "Rollavia Bearings", "Karussa Automation", "Zahnora Gears"],
  electric: ["Voltrana Motors", "Numerix Controls", "Elektrona Trading", "Optiline Metrology", "Kabelora Wiring"],
  fluid: ["Hydrella Fluid Power", "Kaltara Cooling", "Pneumora Valves", "Filtrena Systems"],
  sheet: ["Lemezia Sheet Metal", "Chapalde Guarding", "Blechora Fabrication", "Plegalia Pressings"],
  hardware: ["Norvik Fasteners", "Dichtara Seals", "Federna Springs", "Bulonia Supplies"],
};

export const CARRIERS = ["Rodavia Freight", "Transelva Logistics", "Kamiora Cargo"];
export const HEAVY_CARRIER = "Grandvia Heavy Haul";

export interface PartType {
  name: string;
  trade: keyof typeof TRADES;
  /** Typical, for one piece. */
  price: number;
  days: number;
  /** The most that one assembly takes. */
  most: number;
}

function types(trade: PartType["trade"], rows: [string, number, number, number][]): PartType[] {
  return rows.map(([name, price, days, most]) => ({ name, trade, price, days, most }));
}

// prettier-ignore
export const PART_TYPES: PartType[] = [
  ...types("casting", [["housing", 1900, 34, 1], ["bracket", 240, 24, 2], ["end cap", 130, 22, 2], ["carrier", 820, 30, 1]]),
  ...types("machining", [["shaft", 460, 22, 1], ["flange", 150, 16, 2], ["spacer", 30, 11, 4], ["mounting plate", 210, 15, 1], ["bush", 40, 12, 4]]),
  ...types("motion", [["bearing", 220, 20, 2], ["coupling", 180, 15, 1], ["guide block", 160, 21, 4], ["gear", 390, 28, 2]]),
  ...types("electric", [["motor", 1250, 28, 1], ["encoder", 430, 22, 1], ["sensor", 70, 10, 4], ["cable", 60, 12, 2], ["terminal box", 110, 13, 1]]),
  ...types("fluid", [["valve", 190, 17, 2], ["hose", 35, 9, 4], ["manifold", 340, 21, 1], ["filter", 80, 11, 1]]),
  ...types("sheet", [["cover", 270, 17, 2], ["tray", 140, 14, 1]]),
  ...types("hardware", [["seal kit", 45, 10, 2], ["bolt set", 18, 7, 4], ["spring", 22, 12, 4]]),
];

/** Each module with its units. */
export const MODULES: [string, string[]][] = [
  ["Base", ["Bed", "X-axis drive", "X-axis guideway", "Saddle"]],
  ["Column", ["Ram", "Y-axis drive", "Z-axis drive", "Counterbalance"]],
  ["Milling head", ["Spindle", "Gearbox", "Drawbar", "Swivel axis"]],
  ["Work table", ["Rotary axis", "Pallet clamp", "Pallet changer", "Probe arm"]],
  ["Tool changer", ["Magazine", "Gripper", "Tool shuttle", "Tool setter"]],
  ["Service pack", ["Coolant unit", "Hydraulic unit", "Lubrication unit", "Chip conveyor"]],
  ["Enclosure", ["Sliding door", "Mist extractor", "Operator station", "Roof"]],
];

export interface Plant {
  site: string;
  workdays: string;
  /** Labour and floor cost against the average. */
  rate: number;
  /** Month and day, in 2027. */
  holidays: string[];
}

// prettier-ignore
export const PLANTS: Plant[] = [
  { site: "Bilbao", workdays: "Mon-Fri", rate: 1, holidays: ["03-25", "03-26", "03-29", "10-12"] },
  { site: "Gyor", workdays: "Mon-Sat", rate: 0.85, holidays: ["03-15", "03-26", "03-29", "05-01", "05-17", "08-20"] },
  { site: "Ulm", workdays: "Mon-Fri", rate: 1.2, holidays: ["03-26", "03-29", "05-06", "05-17", "05-27"] },
  { site: "Brescia", workdays: "Mon-Fri", rate: 1.05, holidays: ["03-29", "06-02"] },
  { site: "Brno", workdays: "Mon-Fri", rate: 0.9, holidays: ["03-26", "03-29", "07-05", "07-06"] },
  { site: "Lyon", workdays: "Mon-Fri", rate: 1.15, holidays: ["03-29", "05-06", "05-17", "07-14"] },
];
