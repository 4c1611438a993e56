//! Shapes in the plane. As in SVG, `y` grows downwards, so angles grow clockwise.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const ZERO: Self = Self { x: 0.0, y: 0.0 };

    pub fn polar(angle: f64, length: f64) -> Self {
        Self { x: angle.cos() * length, y: angle.sin() * length }
    }

    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    #[inline(always)]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn min(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    pub fn max(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }
}

impl Add for Point {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn around(centre: Point, size: Point) -> Self {
        Self { min: centre - size * 0.5, max: centre + size * 0.5 }
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn grown(self, margin: f64) -> Self {
        let margin = Point { x: margin, y: margin };
        Self { min: self.min - margin, max: self.max + margin }
    }

    #[inline(always)]
    pub fn contains(&self, Point { x, y }: Point) -> bool {
        self.min.x <= x && x <= self.max.x && self.min.y <= y && y <= self.max.y
    }

    #[inline(always)]
    pub fn overlaps(&self, other: &Self) -> bool {
        (self.min.x <= other.max.x && other.min.x <= self.max.x)
            && (self.min.y <= other.max.y && other.min.y <= self.max.y)
    }

    pub fn nearest(self, point: Point) -> Point {
        point.max(self.min).min(self.max)
    }

    pub fn distance(self, point: Point) -> f64 {
        (point - self.nearest(point)).length()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Ellipse {
    pub centre: Point,
    pub radii: Point,
}

impl Ellipse {
    pub fn bounds(self) -> Rect {
        Rect::around(self.centre, self.radii * 2.0)
    }

    /// The point of the rim that lies at `angle` from the centre.
    pub fn rim(self, angle: f64) -> Point {
        let direction = Point::polar(angle, 1.0);
        self.centre + direction * (1.0 / self.in_radii(direction))
    }

    /// How far `point` is outside the rim, on the line through the centre. Negative inside.
    pub fn distance(self, point: Point) -> f64 {
        let offset = point - self.centre;
        let radii = self.in_radii(offset);
        if radii == 0.0 { -self.radii.y } else { offset.length() * (1.0 - 1.0 / radii) }
    }

    fn in_radii(self, offset: Point) -> f64 {
        Point { x: offset.x / self.radii.x, y: offset.y / self.radii.y }.length()
    }
}

/// A part of a circle. Every arrow is one: a loop is most of a small circle, and a straight arrow
/// is a little of a huge one.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    pub from: Point,
    pub to: Point,
    /// The angle from the chord to the direction in which the arc sets out. Never zero.
    pub bend: f64,
    pub radius: f64,
    centre: Point,
    /// The unit vector from the centre to the middle of the arc.
    bulge: Point,
    /// The cosine of the angle at the centre between the middle and an end.
    spread: f64,
}

impl Arc {
    /// The bend of an arc that looks straight.
    pub const STRAIGHT: f64 = -1e-4;

    pub fn new(from: Point, to: Point, bend: f64) -> Self {
        let chord = to - from;
        let radius = chord.length() / (2.0 * bend.abs().sin());
        let bulge = Point { x: -chord.y, y: chord.x } * (bend.signum() / chord.length());
        let centre = (from + to) * 0.5 - bulge * (radius * bend.cos());
        Self { from, to, bend, radius, centre, bulge, spread: bend.cos() }
    }

    pub fn is_straight(&self) -> bool {
        self.bend == Self::STRAIGHT
    }

    pub fn length(&self) -> f64 {
        2.0 * self.radius * self.bend.abs()
    }

    /// The unit vector that points away from the centre, a `share` of the way along.
    pub fn outward(&self, share: f64) -> Point {
        Point::polar(self.bulge.angle() + self.bend * (1.0 - 2.0 * share), 1.0)
    }

    /// The point a `share` of the way along.
    pub fn at(&self, share: f64) -> Point {
        self.centre + self.outward(share) * self.radius
    }

    pub fn distance(&self, point: Point) -> f64 {
        let offset = point - self.centre;
        let from_centre = offset.length();
        if offset.dot(self.bulge) >= from_centre * self.spread {
            (from_centre - self.radius).abs()
        } else {
            (point - self.from).length().min((point - self.to).length())
        }
    }
}
