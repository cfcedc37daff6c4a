//! JSON like that which web services send: nested objects whose keys repeat from item to item, with
//! long addresses, times, and text beyond ASCII.

use fastrand::Rng;
use serde_json::{Value, json};

const ENGLISH: &str = "the build fails when a file is missing and it should say which one , \
                       see `main.rs` for \"details\" — thanks ! \n";
const WORLD: &str = "今日は 天気が いいですね ありがとう 東京 привет как дела größer café \
                     mañana 🙂 🎉 #news @friend the and today \n";

fn text(random: &mut Rng, vocabulary: &str, most: usize) -> String {
    let words: Vec<_> = vocabulary.split(' ').collect();
    let chosen = (0..random.usize(2..most)).map(|_| words[random.usize(..words.len())]);
    chosen.collect::<Vec<_>>().join(" ")
}

fn token(random: &mut Rng, length: usize) -> String {
    (0..length).map(|_| random.alphanumeric()).collect()
}

fn time(random: &mut Rng) -> String {
    let [month, day, hour, minute] = [13, 29, 24, 60].map(|end| random.u8(1..end));
    format!("2024-{month:02}-{day:02}T{hour:02}:{minute:02}:00Z")
}

fn several(random: &mut Rng, end: u8, item: fn(&mut Rng) -> Value) -> Value {
    (0..random.u8(..end)).map(|_| item(random)).collect()
}

fn user(random: &mut Rng) -> Value {
    let login = token(random, 8);
    json!({
        "login": login,
        "id": random.u32(..90_000_000),
        "name": text(random, WORLD, 4),
        "avatar_url": format!("https://images.example.com/u/{}?v=4", token(random, 12)),
        "url": format!("https://api.example.com/users/{login}"),
        "followers_count": random.u32(..5000),
        "type": "User",
        "site_admin": false,
    })
}

fn label(random: &mut Rng) -> Value {
    let name = random.choice(["bug", "help wanted", "documentation"]);
    json!({"id": random.u32(..), "name": name, "color": token(random, 6), "default": random.bool()})
}

/// From a bug tracker, indented.
pub fn ticket(random: &mut Rng) -> String {
    let (number, is_open) = (random.u32(..50_000), random.bool());
    let ticket = json!({
        "url": format!("https://api.example.com/projects/tools/tickets/{number}"),
        "number": number,
        "title": text(random, ENGLISH, 12),
        "user": user(random),
        "labels": several(random, 4, label),
        "state": if is_open { "open" } else { "closed" },
        "assignees": several(random, 2, user),
        "milestone": null,
        "created_at": time(random),
        "closed_at": (!is_open).then(|| time(random)),
        "body": text(random, ENGLISH, 120),
        "reactions": {"total_count": random.u8(..9), "+1": random.u8(..9), "-1": 0, "heart": 0},
    });
    format!("{ticket:#}")
}

/// From a social network. Much of its text is not ASCII.
pub fn post(random: &mut Rng) -> String {
    let mention = |random: &mut Rng| json!({"screen_name": token(random, 9), "indices": [random.u8(..70), random.u8(70..140)]});
    let mut post = json!({
        "created_at": time(random),
        "id_str": random.u64(..).to_string(),
        "text": text(random, WORLD, 30),
        "truncated": false,
        "in_reply_to_status_id": null,
        "user": user(random),
        "entities": {"hashtags": [], "urls": [], "user_mentions": several(random, 3, mention)},
        "favorite_count": random.u16(..300),
        "lang": random.choice(["ja", "ru", "en"]),
    });
    if random.u8(..4) == 0 {
        post["reposted_status"] = post.clone();
    }
    post.to_string()
}

/// From a shop, with many small objects and numbers.
pub fn order(random: &mut Rng) -> String {
    let line = |random: &mut Rng| {
        let price = json!({"amount": f64::from(random.u16(..)) / 100.0, "currency": "EUR"});
        json!({"sku": token(random, 10), "quantity": random.u8(1..9), "unit_price": price})
    };
    let [lat, lng] = [(); 2].map(|()| f64::from(random.i32(-900_000..900_000)) / 1e4);
    let order = json!({
        "id": format!("ord_{}", token(random, 14)),
        "status": random.choice(["paid", "shipped", "refunded"]),
        "updated_at": time(random),
        "shipping": {
            "address": {
                "city": random.choice(["München", "São Paulo", "Kraków", "Leeds"]),
                "postal_code": random.u32(10_000..99_999).to_string(),
                "location": {"lat": lat, "lng": lng},
            },
            "express": random.bool(),
        },
        "lines": several(random, 7, line),
        "metadata": {},
    });
    order.to_string()
}
